package memory

import (
	"math"

	"golang.org/x/sys/unix"
)

func systemLimit() uint64 {
	if bytes, err := unix.SysctlUint64("hw.memsize"); err == nil {
		return bytes
	}
	return math.MaxUint64
}
