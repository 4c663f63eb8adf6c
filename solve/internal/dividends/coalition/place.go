package coalition

import (
	"strings"

	"intertie/internal/ledger"
)

// place is a label by value, which finds the same row or column in another ledger.
type place struct {
	subject       string
	period, slice int
}

func placeOf(label ledger.Label) place {
	parts := append([]string{string(label.Kind), label.Region, label.Peer, label.Item, label.Detail, label.Variant}, label.Key...)
	return place{strings.Join(parts, "\x00"), label.Period, label.Slice}
}

func placesOf(labels []ledger.Label) []place {
	places, subjects := make([]place, len(labels)), map[*ledger.Subject]string{}
	for i, label := range labels {
		if _, known := subjects[label.Subject]; !known {
			subjects[label.Subject] = placeOf(label).subject
		}
		places[i] = place{subjects[label.Subject], label.Period, label.Slice}
	}
	return places
}

func indexOf(labels []ledger.Label) map[place]int32 {
	index := make(map[place]int32, len(labels))
	for i, at := range placesOf(labels) {
		index[at] = int32(i)
	}
	return index
}

func lookUp(index map[place]int32, labels []ledger.Label) []int32 {
	found := make([]int32, len(labels))
	for i, at := range placesOf(labels) {
		var ok bool
		if found[i], ok = index[at]; !ok {
			found[i] = absent
		}
	}
	return found
}
