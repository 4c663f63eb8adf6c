package memory

import (
	"math"
	"os"
	"path"
	"strconv"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"
)

// systemLimit heeds ulimit, and the control groups by which Slurm and containers limit a job.
var systemLimit = sync.OnceValue(func() uint64 {
	limit := uint64(math.MaxUint64)
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		limit = (uint64(info.Totalram) + uint64(info.Totalswap)) * uint64(info.Unit) //nolint:unconvert // they have 32 bits on some processors
	}
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var r unix.Rlimit
		if unix.Getrlimit(resource, &r) == nil {
			limit = min(limit, r.Cur)
		}
	}
	groups, _ := os.ReadFile("/proc/self/cgroup") // without it there are none
	return min(limit, groupLimit("/sys/fs/cgroup", string(groups)))
})

// groupLimit returns the least limit of the listed control groups and their parents.
func groupLimit(root, groups string) uint64 {
	limit := uint64(math.MaxUint64)
	for line := range strings.Lines(groups) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		file, limits := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controller]
		for group = path.Join("/", group); limits; group, limits = path.Dir(group), group != "/" {
			text, _ := os.ReadFile(path.Join(root, controller, group, file))
			if bytes, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
				limit = min(limit, bytes)
			}
		}
	}
	return limit
}

// Floats returns n zeros, on large pages if there are enough of them. A factorisation strides
// through more small pages than the processor can keep track of.
func Floats(n int) []float64 {
	const largePage = 2 << 20
	values := make([]float64, n)
	if bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 8*n); len(bytes) >= 2*largePage {
		_ = unix.Madvise(bytes, unix.MADV_HUGEPAGE) // only advice
	}
	return values
}
