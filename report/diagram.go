package report

import (
	"errors"
	"fmt"
	"io"

	"intertie/model"
	"intertie/report/internal/figures"
)

// WriteDiagram draws a scenario's energy system, without solving it: what each technology takes and
// gives, and what is stored, traded and demanded. The format is "svg" or "png".
func WriteDiagram(w io.Writer, s *model.Scenario, format string) error {
	const largestPNG = 10e6 // square points, which take 16 bytes each
	figure := figures.Diagram(s)
	var content []byte
	switch width, height := figure.Size(); {
	case format == "svg":
		content = figure.SVG()
	case format != "png":
		return fmt.Errorf("a diagram can be svg or png, and not %q", format)
	case width*height > largestPNG:
		return errors.New("this system is too large for a PNG file; ask for SVG")
	default:
		picture, err := figure.Render()
		if err != nil {
			return err
		}
		content = picture.PNG
	}
	_, err := w.Write(content)
	return err
}
