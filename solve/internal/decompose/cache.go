package decompose

import (
	"crypto/sha256"
	"encoding/binary"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

// Key is the fingerprint of an LP.
type Key [sha256.Size]byte

// WarmStart is what is known of one block's own LP. It does not depend on which rows link
// the block to others, nor on what the others are. Its slices must not be changed.
type WarmStart struct {
	Basis lp.Basis
	// Cuts have no Slope: it follows from the Witness, which holds the duals of all rows.
	Cuts []bundle.Cut
}

// Cache keeps warm starts from one run to the next.
type Cache interface {
	Recall(Key) WarmStart
	Keep(Key, WarmStart)
}

// mostCuts is how many of a block's cuts are kept, the newest.
const mostCuts = 500

// Fingerprint returns a hash of slices of numbers that have a fixed size.
func Fingerprint(slices ...any) Key {
	hash := sha256.New()
	for _, numbers := range slices {
		// Writing such numbers to a hash cannot fail.
		_ = binary.Write(hash, binary.LittleEndian, int64(binary.Size(numbers)))
		_ = binary.Write(hash, binary.LittleEndian, numbers)
	}
	return Key(hash.Sum(nil))
}

func (o *oracle) fingerprint() Key {
	if p := o.problem; o.key == (Key{}) {
		o.key = Fingerprint(p.Cost, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper, p.A.Start, p.A.Index, p.A.Value)
	}
	return o.key
}

// recall gives each block its last basis, and returns its cuts.
func (r *Run) recall() [][]bundle.Cut {
	if r.options.Cache == nil {
		return nil
	}
	known := make([][]bundle.Cut, len(r.system.oracles))
	for i, o := range r.system.oracles {
		start := r.options.Cache.Recall(o.fingerprint())
		if fits(start.Basis, o.problem) {
			o.basis = start.Basis
		}
		for _, cut := range start.Cuts {
			if len(cut.Witness) == len(o.rows) {
				cut.Slope = o.slope(cut.Witness)
				known[i] = append(known[i], cut)
			}
		}
	}
	return known
}

// Remember gives the cache each block's cuts and basis as they are now.
func (r *Run) Remember() {
	for i, o := range r.system.oracles {
		if r.options.Cache == nil || o.solver == nil {
			continue
		}
		cuts := r.system.search.Cuts(i)
		cuts = cuts[max(len(cuts)-mostCuts, 0):]
		for k := range cuts {
			cuts[k].Slope = nil
		}
		r.options.Cache.Keep(o.fingerprint(), WarmStart{Basis: o.solver.Basis(), Cuts: cuts})
	}
}
