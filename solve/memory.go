package solve

// Memory keeps what solves have learned, for later solves of related problems.
// It is safe for concurrent use.
type Memory struct{}

// NewMemory returns an empty memory.
func NewMemory() *Memory { return &Memory{} }
