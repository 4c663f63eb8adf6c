package tree

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"intertie/internal/tabular"
)

// Stamps are the times of a table's rows, which all its columns share.
type Stamps struct {
	*tabular.Timeline
	// Positions are those of the stamps, in order of time.
	Positions []Position
}

// appendStamped stands for thousands of values by their span, mean and checksum.
func (n *Node) appendStamped(b []byte) []byte {
	var data []byte
	var sum, count float64
	for _, p := range n.Points {
		data = binary.LittleEndian.AppendUint64(binary.AppendVarint(data, int64(p.Year)), math.Float64bits(p.Value))
		if !math.IsNaN(p.Value) {
			sum, count = sum+p.Value, count+1
		}
	}
	checksum := sha256.Sum256(fmt.Append(data, n.Stamps.Zoned, n.Stamps.Offset))
	return fmt.Appendf(b, "%d values from %s to %s, mean %.6g, checksum %x", len(n.Points),
		tabular.ClockText(n.Points[0].Year), tabular.ClockText(n.Points[len(n.Points)-1].Year), sum/count, checksum[:8])
}
