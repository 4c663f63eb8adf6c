package recourse

import "math/bits"

// Packed is a vector in which a value that repeats the one before it takes one bit.
// Prices and dispatch stay the same for hours on end.
type Packed struct {
	Len     int
	Changes []uint64 // bit i is set where entry i differs from entry i-1, or entry 0 from zero
	Values  []float64
}

// Pack packs a vector.
func Pack(v []float64) Packed {
	p := Packed{Len: len(v), Changes: make([]uint64, (len(v)+63)/64)}
	last, count := 0.0, 0
	for i, value := range v {
		if value != last {
			p.Changes[i/64] |= 1 << (i % 64)
			last, count = value, count+1
		}
	}
	p.Values = make([]float64, 0, count)
	for word, set := range p.Changes {
		for ; set != 0; set &= set - 1 {
			p.Values = append(p.Values, v[64*word+bits.TrailingZeros64(set)])
		}
	}
	return p
}

// Unpack returns the vector.
func (p Packed) Unpack() []float64 {
	v, last, next := make([]float64, p.Len), 0.0, 0
	for i := range v {
		if p.Changes[i/64]>>(i%64)&1 == 1 {
			last, next = p.Values[next], next+1
		}
		v[i] = last
	}
	return v
}

func (p Packed) valid(length int) bool {
	count := 0
	for _, word := range p.Changes {
		count += bits.OnesCount64(word)
	}
	return p.Len == length && len(p.Changes) == (length+63)/64 && count == len(p.Values)
}
