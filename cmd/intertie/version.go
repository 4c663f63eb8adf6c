package main

import "runtime/debug"

// version is set for a release with -ldflags "-X main.version=...".
var version string

// programVersion returns the release's version, or else what the Go toolchain recorded.
func programVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}
