package solve

import "intertie/solve/internal/blocklp"

// Memory keeps what solves have learned, for later solves of related problems:
//
//   - for each block, by a fingerprint of its own LP, its cuts and its last basis. They
//     serve any problem in which that block is unchanged, and a solve stores them as it goes.
//     A split in time also starts from the last best plan, if all of its blocks are unchanged;
//   - for each shape of whole LP, the last plan and optimal basis. A problem of the same
//     shape with other numbers is then solved by the simplex method from that basis,
//     unless that takes longer than the first solve did;
//   - for Dividends, the plan of each region alone, for as long as that region is unchanged.
//
// It holds at most 128 MiB, and forgets first what was used longest ago. It changes how
// fast an answer is found, and which of several optima, but never what is proved.
// It is safe for concurrent use, and its zero value is empty.
type Memory struct{ store blocklp.Memory }

// NewMemory returns an empty memory.
func NewMemory() *Memory { return &Memory{} }

// MarshalBinary returns the memory in a versioned, checksummed form. It may be called
// during a solve, so that one which is killed can resume from its cuts.
func (m *Memory) MarshalBinary() ([]byte, error) { return m.store.MarshalBinary() }

// UnmarshalBinary adds what MarshalBinary saved. If the data is damaged or of another
// version, it returns an error and adds nothing.
func (m *Memory) UnmarshalBinary(data []byte) error { return m.store.UnmarshalBinary(data) }
