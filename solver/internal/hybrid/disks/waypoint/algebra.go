package waypoint

type vector struct{ x, y float64 }

func (v vector) dot(w vector) float64 { return v.x*w.x + v.y*w.y }

// plus is v + k·w.
func (v vector) plus(w vector, k float64) vector { return vector{v.x + k*w.x, v.y + k*w.y} }

// symmetric is a symmetric 2×2 matrix.
type symmetric struct{ xx, xy, yy float64 }

// outer is v·vᵀ.
func outer(v vector) symmetric { return symmetric{v.x * v.x, v.x * v.y, v.y * v.y} }

// plus is m + k·n.
func (m symmetric) plus(n symmetric, k float64) symmetric {
	return symmetric{m.xx + k*n.xx, m.xy + k*n.xy, m.yy + k*n.yy}
}

func (m symmetric) times(v vector) vector { return vector{m.xx*v.x + m.xy*v.y, m.xy*v.x + m.yy*v.y} }

// around is m·n·m.
func (m symmetric) around(n symmetric) symmetric {
	first, second := vector{m.xx, m.xy}, vector{m.xy, m.yy}
	product := n.times(first)
	return symmetric{first.dot(product), second.dot(product), second.dot(n.times(second))}
}

func (m symmetric) inverted() symmetric {
	k := 1 / (m.xx*m.yy - m.xy*m.xy)
	return symmetric{k * m.yy, -k * m.xy, k * m.xx}
}
