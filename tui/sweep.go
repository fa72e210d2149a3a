package tui

import (
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"orienteer/instances"
	"orienteer/solver/study"
	"orienteer/tui/internal/screen/canvas"
	"orienteer/tui/internal/screen/mapview"
	"orienteer/tui/internal/screen/theme"
)

// sweepView is the second view: a form, its results, and the map of the chosen cell.
type sweepView struct {
	sweepForm
	onResults bool

	job         *job // nil before the first sweep
	grid        grid
	column, row cursor

	// The chosen cell's best run, kept until the cell or its best changes.
	cellRun   *run
	cellRunID string
}

func newSweepView() sweepView {
	return sweepView{sweepForm: sweepForm{across: study.ByRadius, down: noAxis, typed: map[study.Parameter]string{}, trials: paperTrials}}
}

// follow returns to the form if the results are of another instance, so that Enter sweeps the new one.
func (s *sweepView) follow(in *instances.Instance, base parameters) {
	s.sweepForm.follow(in, base)
	s.onResults = s.onResults && s.resultsAreOf(in)
}

func (s *sweepView) resultsAreOf(in *instances.Instance) bool {
	return in != nil && s.grid.instance != nil && in.Fingerprint == s.grid.instance.Fingerprint
}

func (m *model) enterInSweep() tea.Cmd {
	s := &m.sweep
	if s.onResults {
		return m.openCell()
	}
	if s.instance == nil {
		return m.explainNoInstance()
	}
	plan, g, err := s.plan()
	if err != nil {
		return m.fail(err)
	}
	if s.across == study.ByRadius || s.down == study.ByRadius {
		if _, notes, _ := s.instance.Problem(instances.Settings{Budget: new(1.0), Radius: new(1.0)}); len(notes) > 0 {
			m.warn("Note: %s", strings.Join(notes, "; "))
		}
	}
	s.job.stop()
	var command tea.Cmd
	s.job, command = m.launch(plan)
	s.grid, s.column, s.row, s.onResults = g, cursor{}, cursor{}, true
	return command
}

// chooseFirstSolvable moves a cursor that is still on the first cell, if that has no route.
func (s *sweepView) chooseFirstSolvable(cells study.Table) {
	if at := slices.IndexFunc(cells, func(cell study.Cell) bool { return cell.Reason == "" }); at > 0 && s.column.row+s.row.row == 0 {
		s.column.row, s.row.row = at%len(s.grid.across.Values), at/len(s.grid.across.Values)
	}
}

func (m *model) leaveInSweep() tea.Cmd {
	if m.sweep.job.running() {
		m.sweep.job.stop()
	} else {
		m.sweep.onResults = false
	}
	return nil
}

func (m *model) toggleSweepFocus() tea.Cmd {
	if m.sweep.job == nil {
		return m.warn("There are no results yet. Enter runs the sweep.")
	}
	m.sweep.onResults = !m.sweep.onResults
	return nil
}

func (m *model) moveAcrossSweep(step int) tea.Cmd {
	switch s := &m.sweep; {
	case s.onResults:
		s.column.move(step, len(s.grid.across.Values))
	case s.instance == nil || s.chosenRow().step == nil:
		return m.typeInSweep()
	default:
		s.chosenRow().step(step)
	}
	return nil
}

func (m *model) moveDownSweep(step int) tea.Cmd {
	switch s := &m.sweep; {
	case s.onResults && len(s.grid.down.Values) == 1:
		return m.moveAcrossSweep(step)
	case s.onResults:
		s.row.move(step, len(s.grid.down.Values))
	case s.instance != nil:
		s.cursor.move(step, len(s.rows()))
	}
	return nil
}

func (s *sweepView) cellAt(cells study.Table, column, row int) study.Cell {
	return cells[row*len(s.grid.across.Values)+column]
}

// chosenRun is the best run of the cell under the cursor.
func (s *sweepView) chosenRun(cells study.Table) (*run, error) {
	if len(cells) == 0 {
		return nil, errors.New("the sweep has no results yet")
	}
	cell := s.cellAt(cells, s.column.row, s.row.row)
	switch {
	case cell.Reason != "":
		return nil, errors.New(cell.Reason)
	case cell.Count == 0:
		return nil, errors.New("no trial of this cell has finished")
	case cell.Best.ID != s.cellRunID:
		r, err := restoreRun(s.grid.instance, cell.Best)
		if err != nil {
			return nil, err
		}
		s.cellRun, s.cellRunID = r, cell.Best.ID
	}
	return s.cellRun, nil
}

// openCell plays a quick run again, and shows a slow one as it ended.
func (m *model) openCell() tea.Cmd {
	r, err := m.sweep.chosenRun(m.sweep.job.table())
	if err != nil {
		return m.warn("Nothing to open: %v.", err)
	}
	command := m.showRun(r)
	if r.result.Elapsed < playTime {
		return tea.Batch(command, m.solveSelected())
	}
	return command
}

func (m *model) pinCell() tea.Cmd {
	r, err := m.sweep.chosenRun(m.sweep.job.table())
	if err != nil {
		return m.warn("Nothing to pin: %v.", err)
	}
	return m.pin(r)
}

func (m *model) drawSweep(c canvas.Canvas) {
	s := &m.sweep
	formRows := 1
	if s.instance != nil {
		formRows = len(s.rows())
	}
	l := layOutSweep(c.Bounds(), s.onResults, formRows)
	s.drawForm(c.Within(l.form), !s.onResults)
	cells := s.job.table()
	s.drawResults(c.Within(l.results), cells, m.theme.Colourless())
	if len(cells) == 0 || !s.onResults && !s.resultsAreOf(s.instance) {
		m.drawExploredField(c.Within(l.field))
	} else if r, err := s.chosenRun(cells); err != nil {
		c.Within(l.field).Box("Best route", false).Notice(err.Error(), theme.Faint)
	} else {
		r.drawMap(c.Within(l.field).Box(describeSettings(r.instance, r.parameters), false))
	}
}

func (m *model) drawExploredField(c canvas.Canvas) {
	if e := &m.explore; e.instance == nil {
		c.Box(e.item.Name, false)
	} else {
		mapview.Scene{Field: e.field}.Draw(c.Box(describe(e.instance, e.parameters), false))
	}
}
