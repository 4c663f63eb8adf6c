// Package program says which build of intertie is running.
package program

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"runtime/debug"
	"sync"

	"intertie/internal/outdir"
)

// Release is the version of a released program, and empty in any other.
var Release string

// Version returns the release's version, or else what the Go toolchain recorded.
func Version() string {
	if Release != "" {
		return Release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}

// Identity differs between any two builds that might give different results:
// it is the release's version, or else the hash of the program's own file.
var Identity = sync.OnceValue(func() string {
	if Release != "" {
		return Release
	}
	hash := sha256.New()
	path, _ := os.Executable() // an empty path fails to open
	if outdir.CopyOf(path)(hash) != nil {
		return rand.Text() // unknown, so like no other
	}
	return hex.EncodeToString(hash.Sum(nil))
})
