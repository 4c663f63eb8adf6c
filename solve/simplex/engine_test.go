package simplex

import (
	"testing"

	"intertie/solve/internal/enginetest"
)

func TestNetlib(t *testing.T) { enginetest.Netlib(t, New()) }
