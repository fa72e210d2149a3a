package baseline

// improve is the last phase of both of Tsiligirides' methods: 2-opt, insertion and exchange, while they gain reward.
func (p *path) improve() {
	for before := -1.0; p.reward > before*(1+1e-12) && !p.interrupted(0); {
		before = p.reward
		p.twoOpt(p.distances)
		p.fill(p.outside(p), p.budget, p.ratio)
		p.insertionBounds().replaceOnce(p.outside(p), p.rewards)
	}
}
