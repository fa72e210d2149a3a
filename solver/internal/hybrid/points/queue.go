package points

import "container/heap"

type candidate struct {
	node     node
	priority float64
}

// priorityQueue is a heap with the highest priority on top.
type priorityQueue []candidate

func (q priorityQueue) Len() int           { return len(q) }
func (q priorityQueue) Less(i, j int) bool { return q[i].priority > q[j].priority }
func (q priorityQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *priorityQueue) Push(item any)     { *q = append(*q, item.(candidate)) }

// Pop returns nothing, which saves an allocation: take has already read the candidate.
func (q *priorityQueue) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}

// order makes a heap of candidates that were appended.
func (q *priorityQueue) order() { heap.Init(q) }

func (q *priorityQueue) add(item candidate) {
	*q = append(*q, item)
	heap.Fix(q, len(*q)-1)
}

func (q *priorityQueue) take() candidate {
	top := (*q)[0]
	heap.Pop(q)
	return top
}
