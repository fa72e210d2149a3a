package solver_test

import (
	"context"
	"fmt"
	"log"

	"orienteer/solver"
	"orienteer/solver/op"
)

func ExampleSolve() {
	problem := &op.Problem{
		Sites: []op.Site{
			{ID: "dock"},
			{ID: "buoy", Point: op.Point{X: 3}, Reward: 10},
			{ID: "reef", Point: op.Point{X: 3, Y: 4}, Reward: 20},
			{ID: "wreck", Point: op.Point{X: -9}, Reward: 25},
		},
		Start: 0, End: 0, Budget: 12,
	}
	epochs := 0
	result, err := solver.Solve(context.Background(), problem, solver.Options{
		Algorithm: "som", Seed: 1, Epochs: 50,
		Observe: func(progress solver.Progress) { epochs = progress.Epoch },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("reward %g, length %g, after %d epochs; stopped: %s\n", result.Reward, result.Length, epochs, result.Stopped)
	// Output: reward 30, length 12, after 50 epochs; stopped: epochs
}
