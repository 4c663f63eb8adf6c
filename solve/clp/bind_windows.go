//go:build !noclp

package clp

import (
	"fmt"
	"path/filepath"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/windows"
)

func usualNames() []string { return []string{"Clp.dll", "libClp.dll", "libClp-1.dll", "libClp-0.dll"} }

// bind points each Go function at the C function of its name. A bare name is sought
// beside the program and in the system's folders, never in the working folder, which
// may hold files from anyone. A DLL's own folder is searched for those that it needs.
func bind(path string, functions map[string]any) error {
	flags := uintptr(windows.LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
	if absolute, err := filepath.Abs(path); err == nil && filepath.Base(path) != path {
		path, flags = absolute, flags|windows.LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR
	}
	handle, err := windows.LoadLibraryEx(path, 0, flags)
	if err != nil {
		return err
	}
	for name, function := range functions {
		address, err := windows.GetProcAddress(handle, name)
		if err != nil {
			return fmt.Errorf("it has no function %s", name)
		}
		purego.RegisterFunc(function, address)
	}
	return nil
}
