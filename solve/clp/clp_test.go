package clp_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"intertie/solve/clp"
	"intertie/solve/internal/enginetest"
)

func TestNetlib(t *testing.T) { enginetest.Netlib(t, enginetest.Clp(t)) }

func TestMissingLibrarySaysHowToInstall(t *testing.T) {
	path := filepath.Join(t.TempDir(), "libClp.so")
	_, byArgument := clp.New(path)
	t.Setenv("INTERTIE_CLP_LIBRARY", path)
	_, byEnvironment := clp.New("")
	for _, err := range []error{byArgument, byEnvironment} {
		if !errors.Is(err, clp.ErrMissing) || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), "coinor-libclp1") {
			t.Errorf("the error should name the path and the package to install: %v", err)
		}
	}
}
