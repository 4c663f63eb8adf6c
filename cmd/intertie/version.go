package main

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"runtime/debug"
	"sync"
)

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

// programIdentity differs between any two builds that might give different results:
// it is the release's version, or else the hash of the program's own file.
var programIdentity = sync.OnceValue(func() string {
	if version != "" {
		return version
	}
	hash := sha256.New()
	path, _ := os.Executable() // an empty path fails to open
	file, err := os.Open(path)
	if err == nil {
		_, err = io.Copy(hash, file)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return rand.Text() // unknown, so like no other
	}
	return hex.EncodeToString(hash.Sum(nil))
})
