// Package workers has blocks solved by other processes of this program, which it starts and talks to over
// their standard streams. No port is opened.
package workers

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/gob"
	"io"

	"intertie/solve/internal/recourse"
)

// Engine names an LP engine, as the solver's settings do.
type Engine struct{ Name, Library string }

// order asks a worker to solve the block with a number, or without a Request to let it go.
type order struct {
	Number  int
	Request *recourse.Request
	// Block and Engine come with the first order of that number.
	Block  *recourse.Block
	Engine Engine
}

// greeting is a worker's first message. The messages need no version, since both ends must be the same program.
type greeting struct{ Program string }

// report answers an order to solve.
type report struct {
	Number int
	Reply  recourse.Reply
	// Fault is the text of an error, and Numerical says whether that wraps lp.ErrNumerical.
	Fault     string
	Numerical bool
}

// A message is one line of text: srun passes output on by lines, and a cluster's prolog may print lines of its own.
const marker = "intertie:"

func write(w io.Writer, message any) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	_, _ = buffered.WriteString("\n" + marker) // Flush reports any error
	text := base64.NewEncoder(base64.StdEncoding, buffered)
	if err := gob.NewEncoder(text).Encode(message); err != nil {
		return err
	}
	_ = text.Close()
	_ = buffered.WriteByte('\n')
	return buffered.Flush()
}

// read reads the next message. At the end of the stream, even in the middle of a line, it returns io.EOF.
func read(r *bufio.Reader, message any) error {
	for {
		line, err := r.ReadBytes('\n')
		if err != nil {
			return err
		}
		if text, ok := bytes.CutPrefix(line, []byte(marker)); ok {
			return gob.NewDecoder(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(text))).Decode(message)
		}
	}
}
