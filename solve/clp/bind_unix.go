//go:build (linux || darwin) && !noclp

package clp

import (
	"fmt"
	"runtime"

	"github.com/ebitengine/purego"
)

func usualNames() []string {
	if runtime.GOOS == "darwin" {
		return []string{"/opt/homebrew/lib/libClp.dylib", "/usr/local/lib/libClp.dylib", "/opt/local/lib/libClp.dylib"}
	}
	return []string{"libClp.so.1", "libClp.so.0", "libClp.so"}
}

// bind points each Go function at the C function of its name.
func bind(path string, functions map[string]any) error {
	handle, err := purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_LOCAL)
	if err != nil {
		return err
	}
	for name, function := range functions {
		address, err := purego.Dlsym(handle, name)
		if err != nil {
			return fmt.Errorf("it has no function %s", name)
		}
		purego.RegisterFunc(function, address)
	}
	return nil
}
