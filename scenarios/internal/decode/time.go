package decode

import (
	"fmt"

	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// horizon returns no periods if they cannot be worked out, and says why.
func (d *decoder) horizon(n *tree.Node) []model.Period {
	starts, end := n.Get("starts"), n.Get("end")
	if n.HasKeys() && (starts == nil || end == nil) {
		d.fail(n.Position, n.String(), "periods needs both starts and end", "write periods: {starts: [2030, 2040], end: 2049}")
	}
	if !starts.Is(tree.List) || !end.Is(tree.Number) {
		return nil
	}
	periods := make([]model.Period, len(starts.Entries))
	for i, e := range starts.Entries {
		if e.Value.Kind != tree.Number {
			return nil
		}
		periods[i] = model.Period{Start: int(e.Value.Number), Years: int(end.Number-e.Value.Number) + 1}
		if i > 0 {
			periods[i-1].Years = periods[i].Start - periods[i-1].Start
		}
	}
	return periods
}

// season reads the slices of a season that has one kind of day.
func (d *decoder) season(n *tree.Node, season *model.Season) {
	switch own := n.Get("slices"); {
	case own != nil && season.DayTypes != nil:
		d.fail(own.Position, own.String(), fmt.Sprintf("season %q has both slices and day_types", season.Name), "keep one")
	case own != nil:
		season.DayTypes = []model.DayType{{Slices: texts(own)}}
	}
}
