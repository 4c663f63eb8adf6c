package enginetest_test

import (
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/enginetest"
	"intertie/solve/simplex"
)

func onBothEngines(t *testing.T, suite func(*testing.T, lp.Engine)) {
	t.Run("builtin", func(t *testing.T) { suite(t, simplex.New()) })
	t.Run("clp", func(t *testing.T) { suite(t, enginetest.Clp(t)) })
}

func TestConformance(t *testing.T) { onBothEngines(t, enginetest.Conformance) }
func TestProperties(t *testing.T)  { onBothEngines(t, enginetest.Properties) }
