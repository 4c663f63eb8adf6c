package cholesky

import "sync/atomic"

// schedule cuts the tree of panels into tasks. A task is a run of whole subtrees, such as a
// region's, or a single panel above them.
type schedule struct {
	tasks  []task
	leaves []int // the tasks that wait for no other
	roots  []int
}

type task struct {
	from, to int // its panels
	parent   int // -1 if none
	children []int
	waiting  *atomic.Int32
}

const (
	// A subtree is one task if it has less than 1/taskShare of all the work, which leaves
	// enough tasks to balance, or less than leastTask cycles, which is not worth sharing.
	taskShare = 96
	leastTask = 200_000
)

func (s *System) plan() {
	work, first := make([]float64, len(s.panels)), make([]int, len(s.panels))
	children, total := make([][]int32, len(s.panels)), 0.0
	var roots []int32
	for id := range s.panels {
		f := &s.panels[id]
		work[id], first[id] = flops(f.Panel)/10+float64(f.Stride()*f.Stride())+500, id
		total += work[id]
		for _, child := range children[id] {
			work[id], first[id] = work[id]+work[child], min(first[id], first[child])
		}
		if f.parent == none {
			roots = append(roots, int32(id))
		} else {
			children[f.parent] = append(children[f.parent], int32(id))
		}
	}
	limit := max(total/taskShare, leastTask)
	var add func(siblings []int32) []int
	add = func(siblings []int32) (ids []int) {
		run := limit // the work in the last task, if more subtrees may join it
		for _, id := range siblings {
			switch {
			case work[id] > limit:
				ids, run = append(ids, s.schedule.add(int(id), int(id)+1, add(children[id]))), limit
			case run+work[id] > limit:
				ids, run = append(ids, s.schedule.add(first[id], int(id)+1, nil)), work[id]
			default:
				s.schedule.tasks[ids[len(ids)-1]].to, run = int(id)+1, run+work[id]
			}
		}
		return ids
	}
	s.schedule.roots = add(roots)
}

func (s *schedule) add(from, to int, children []int) int {
	id := len(s.tasks)
	s.tasks = append(s.tasks, task{from: from, to: to, parent: -1, children: children, waiting: new(atomic.Int32)})
	for _, child := range children {
		s.tasks[child].parent = id
	}
	if len(children) == 0 {
		s.leaves = append(s.leaves, id)
	}
	return id
}

// upwards runs every task after its children. Whoever finishes the last child goes on to the parent.
func (s *System) upwards(run func(from, to int)) {
	tasks := s.schedule.tasks
	for _, t := range tasks {
		t.waiting.Store(int32(len(t.children)))
	}
	s.workers.For(len(s.schedule.leaves), func(k int) {
		for t := &tasks[s.schedule.leaves[k]]; ; t = &tasks[t.parent] {
			run(t.from, t.to)
			if t.parent < 0 || tasks[t.parent].waiting.Add(-1) > 0 {
				return
			}
		}
	})
}

// downwards runs the given tasks, each before its children.
func (s *System) downwards(ids []int, run func(from, to int)) {
	s.workers.For(len(ids), func(k int) {
		t := &s.schedule.tasks[ids[k]]
		run(t.from, t.to)
		s.downwards(t.children, run)
	})
}
