package views

import (
	"os/exec"
	"strings"
	"testing"

	"orienteer/tui/internal/text"
)

func TestAShellReadsAQuotedWordBackWhole(t *testing.T) {
	shell, err := exec.LookPath("bash")
	if err != nil {
		t.Skip("there is no bash")
	}
	words := []string{"45", "", "old mill,tower", "it's", "$(echo no) `x` \\ ;&|*~!", "北京", "a\nb\x1b[2J'\\7", "\xff"}
	script := `printf '%s\0'`
	for _, word := range words {
		script += " " + quoted(word)
	}
	got, err := exec.Command(shell, "-c", script).Output()
	if want := strings.Join(words, "\x00") + "\x00"; string(got) != want || text.Plain(script) != script {
		t.Errorf("%q gives %q (%v)", script, got, err)
	}
}
