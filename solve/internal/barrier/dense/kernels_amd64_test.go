package dense

import "testing"

func TestKernelsOfOlderProcessors(t *testing.T) {
	defer func(wasVectorised, wasWide bool) { vectorised, wide = wasVectorised, wasWide }(vectorised, wide)
	for _, feature := range []*bool{&wide, &vectorised} {
		*feature = false
		checkPanels(t)
		checkUpdates(t)
	}
}
