package dense

import "testing"

func TestPortableKernels(t *testing.T) {
	defer func(was bool) { vectorised = was }(vectorised)
	vectorised = false
	checkPanels(t)
	checkUpdates(t)
}
