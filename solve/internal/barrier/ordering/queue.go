package ordering

// queue is a binary heap of nodes, the least score first.
type queue struct {
	heap  []scored
	place []int32 // of each node in heap, -1 if absent
}

type scored struct {
	score float32
	node  int32
}

func (a scored) before(b scored) bool {
	return a.score < b.score || a.score == b.score && a.node < b.node
}

func newQueue(nodes int32) queue {
	return queue{heap: make([]scored, 0, nodes), place: filled(nodes, -1)}
}

// set adds a node or changes its score.
func (q *queue) set(node int32, score float32) {
	at := int(q.place[node])
	if at < 0 {
		at = len(q.heap)
		q.heap = append(q.heap, scored{})
	}
	q.settle(at, scored{score, node})
}

func (q *queue) remove(node int32) {
	at, last := int(q.place[node]), len(q.heap)-1
	if at < 0 {
		return
	}
	moved := q.heap[last]
	q.heap, q.place[node] = q.heap[:last], -1
	if at < last {
		q.settle(at, moved)
	}
}

// settle puts item where it belongs, starting from the hole at the given place.
func (q *queue) settle(at int, item scored) {
	for at > 0 && item.before(q.heap[(at-1)/2]) {
		q.put(at, q.heap[(at-1)/2])
		at = (at - 1) / 2
	}
	for child := 2*at + 1; child < len(q.heap); child = 2*at + 1 {
		if child+1 < len(q.heap) && q.heap[child+1].before(q.heap[child]) {
			child++
		}
		if !q.heap[child].before(item) {
			break
		}
		q.put(at, q.heap[child])
		at = child
	}
	q.put(at, item)
}

func (q *queue) put(at int, item scored) { q.heap[at], q.place[item.node] = item, int32(at) }

func (q *queue) clear() {
	for _, item := range q.heap {
		q.place[item.node] = -1
	}
	q.heap = q.heap[:0]
}
