package blocklp

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"math"
	"slices"

	"intertie/model/lp"
)

// The binary form is the signature, one byte for the version, the memos as a gob, and
// the SHA-256 sum of all that. Renaming a field of a memo or a cut needs a new version.
const (
	memorySignature = "intertie solver memory\n"
	memoryVersion   = 1
)

var errDamagedMemory = errors.New("the saved solver memory is damaged")

func (m *Memory) MarshalBinary() ([]byte, error) {
	m.mutex.Lock()
	memos := make([]*memo, 0, m.order.Len())
	for element := m.order.Front(); element != nil; element = element.Next() {
		memos = append(memos, element.Value.(*memo))
	}
	m.mutex.Unlock()

	data := bytes.NewBufferString(memorySignature)
	data.WriteByte(memoryVersion)
	if err := gob.NewEncoder(data).Encode(memos); err != nil {
		return nil, err
	}
	sum := sha256.Sum256(data.Bytes())
	return append(data.Bytes(), sum[:]...), nil
}

func (m *Memory) UnmarshalBinary(data []byte) error {
	rest, ok := bytes.CutPrefix(data, []byte(memorySignature))
	switch {
	case !ok:
		return errors.New("this is not a saved solver memory")
	case len(rest) <= sha256.Size:
		return errDamagedMemory
	case rest[0] != memoryVersion:
		return fmt.Errorf("the saved solver memory has version %d, and this program reads version %d", rest[0], memoryVersion)
	}
	end := len(data) - sha256.Size
	if sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return errDamagedMemory
	}
	var memos []memo
	if err := gob.NewDecoder(bytes.NewReader(data[len(memorySignature)+1 : end])).Decode(&memos); err != nil {
		return fmt.Errorf("%w: %w", errDamagedMemory, err)
	}
	if slices.ContainsFunc(memos, memo.malformed) {
		return errDamagedMemory
	}
	for _, entry := range memos {
		m.keep(&entry)
	}
	return nil
}

func (m memo) malformed() bool {
	notFinite := func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }
	unknown := func(s lp.BasisStatus) bool { return s > lp.Free }
	for _, cut := range m.Cuts {
		if notFinite(cut.Constant) || slices.ContainsFunc(cut.Witness, notFinite) {
			return true
		}
	}
	return notFinite(m.Seconds) || slices.ContainsFunc(m.Point, notFinite) ||
		slices.ContainsFunc(m.Basis.Rows, unknown) || slices.ContainsFunc(m.Basis.Cols, unknown)
}
