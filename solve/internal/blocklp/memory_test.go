package blocklp

import (
	"slices"
	"strings"
	"testing"

	"intertie/solve/bundle"
	"intertie/solve/internal/decompose"
)

func TestDamagedMemoryIsRefused(t *testing.T) {
	memory := &Memory{}
	memory.keep(&memo{Key: decompose.Key{1}, Point: []float64{1, 2}, Cuts: []bundle.Cut{{Witness: []float64{3}}}})
	saved, err := memory.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	var target Memory
	for k := range saved {
		flipped := slices.Clone(saved)
		flipped[k] ^= 4
		if target.UnmarshalBinary(flipped) == nil || target.UnmarshalBinary(saved[:k]) == nil {
			t.Fatalf("damage at byte %d of %d passed", k, len(saved))
		}
	}
	saved[len(memorySignature)]++
	if err := target.UnmarshalBinary(saved); err == nil || !strings.Contains(err.Error(), "version 2") || target.bytes != 0 {
		t.Errorf("got %v, and %d bytes were kept", err, target.bytes)
	}
}

func TestMemoryForgetsWhatWasUsedLongestAgo(t *testing.T) {
	var memory Memory
	third := make([]float64, memoryLimit/8/3)
	memory.keep(&memo{Key: decompose.Key{1}, Point: third})
	memory.keep(&memo{Key: decompose.Key{2}, Point: third})
	memory.recall(decompose.Key{1})
	memory.keep(&memo{Key: decompose.Key{3}, Point: third})
	for key, want := range map[byte]bool{1: true, 2: false, 3: true} {
		if got := memory.recall(decompose.Key{key}).Point != nil; got != want {
			t.Errorf("entry %d is kept: %v", key, got)
		}
	}
}
