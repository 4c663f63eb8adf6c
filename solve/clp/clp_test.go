package clp_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/solve/clp"
	"intertie/solve/internal/enginetest"
)

func engine(t *testing.T) lp.Engine {
	t.Helper()
	e, err := clp.New("")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestNetlib(t *testing.T) { enginetest.Netlib(t, engine(t)) }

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
