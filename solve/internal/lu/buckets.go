package lu

import "intertie/solve/internal/sparse"

// buckets keeps rows, or columns, in doubly linked lists by their number of entries.
type buckets struct {
	first []int32 // by count
	links []link
}

type link struct{ next, previous, count int32 }

func (b *buckets) reset(items int) {
	b.first = sparse.Filled(b.first, items+1, none)
	b.links = sparse.Resize(b.links, items)
}

func (b *buckets) insert(item, count int32) {
	next := b.first[count]
	b.links[item] = link{next, none, count}
	if next != none {
		b.links[next].previous = item
	}
	b.first[count] = item
}

func (b *buckets) remove(item int32) {
	l := b.links[item]
	if l.previous == none {
		b.first[l.count] = l.next
	} else {
		b.links[l.previous].next = l.next
	}
	if l.next != none {
		b.links[l.next].previous = l.previous
	}
}

func (b *buckets) move(item, count int32) {
	if b.links[item].count != count {
		b.remove(item)
		b.insert(item, count)
	}
}
