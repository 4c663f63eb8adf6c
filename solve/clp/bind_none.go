//go:build noclp || !(linux || darwin || windows)

package clp

import "errors"

// The noclp tag leaves out the dynamic loader, which makes the Linux program fully static.

func usualNames() []string { return nil }

func bind(string, map[string]any) error {
	return errors.New("this build cannot load shared libraries")
}
