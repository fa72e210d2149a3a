//go:build unix

package endtoend_test

import (
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"orienteer/tui/internal/terminal/termtest"
)

// host is a running "orienteer serve" that admits the keys "first" and "second", but not "unlisted".
type host struct {
	t       testing.TB
	home    string
	address string
	process *exec.Cmd
	log     *termtest.Screen
}

func serve(t testing.TB, args ...string) *host {
	t.Helper()
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("OpenSSH is not installed")
	}
	h := &host{t: t, home: t.TempDir(), log: termtest.New(t, 400, 100, io.Discard, true)}
	script := `for name in first second unlisted; do ssh-keygen -q -t ed25519 -N "" -C $name -f $name; done; cat first.pub second.pub > keys`
	if output, err := command(h.home, "sh", "-ec", script).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	h.process = command(h.home, binary, append([]string{"serve", "--listen", "127.0.0.1:0", "--authorized-keys", "keys"}, args...)...)
	h.process.Stderr = h.log
	if err := h.process.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = h.process.Process.Kill(), h.process.Wait() }) // it may have ended
	h.logs("host_key=")
	h.address = regexp.MustCompile(`address=(\S+)`).FindStringSubmatch(h.log.Received())[1]
	return h
}

func (h *host) logs(text string) {
	h.t.Helper()
	h.log.Until(text, func() bool { return strings.Contains(h.log.Received(), text) })
}

// ssh puts the arguments after the host's name, where OpenSSH takes both options and a command.
func (h *host) ssh(key string, args ...string) *exec.Cmd {
	name, port, _ := net.SplitHostPort(h.address)
	return command(h.home, "ssh", append([]string{
		"-F", "none", "-p", port, "-i", key, "-o", "IdentitiesOnly=yes", "-o", "BatchMode=yes", "-o", "LogLevel=ERROR",
		"-o", "StrictHostKeyChecking=accept-new", "-o", "UserKnownHostsFile=" + filepath.Join(h.home, "known"), name,
	}, args...)...)
}

func (h *host) visit(key string, columns, rows int, args ...string) *program {
	h.t.Helper()
	p := start(h.t, h.ssh(key, args...), columns, rows)
	p.Await("set64", "q quit")
	return p
}

func TestVisitorsHaveTheirOwnKeysSizesAndHistories(t *testing.T) {
	h := serve(t)
	first, second := h.visit("first", 80, 24), h.visit("second", 100, 30)
	first.Type("jjkF\r")
	first.Await("set66 · budget 60", "done")
	first.resize(130, 40)
	first.Until("the footer to move down", func() bool { return strings.Contains(strings.Split(first.Text(), "\n")[39], "q quit") })
	first.Type("xc")
	first.Await("to your clipboard. If")
	first.Until("OSC 52", func() bool { return strings.Contains(first.Received(), "\x1b]52;c;") })
	first.Type("q")
	first.endsWith(0)

	second.Await("▸ set64", "Press enter to solve")
	second.Type("4")
	second.Await("are kept here")
	again := h.visit("first", 80, 24)
	again.Type("4")
	again.Await("1 run", "set66")
	h.logs("comment=second")
}

func TestEachVisitorGetsTheirOwnColours(t *testing.T) {
	h := serve(t)
	trueColour, indexed, basic := regexp.MustCompile(`;38;2;`), regexp.MustCompile(`;38;5;`), regexp.MustCompile(`\[0;[39]\dm`)
	for variable, want := range map[string][3]bool{
		"COLORTERM=truecolor": {true, true, false},
		"TERM=xterm-256color": {false, true, false},
		"TERM=xterm":          {false, false, true},
		"NO_COLOR=1":          {},
	} {
		// A frame comes in several packets and one style after another, so its words may show before its colours
		// have all arrived. Only the end of the visit says that nothing more will come.
		p := h.visit("first", 80, 24, "-o", "SetEnv="+variable)
		p.Await("Press enter to solve")
		p.Type("q")
		p.endsWith(0)
		got := p.Received()
		if has := [3]bool{trueColour.MatchString(got), indexed.MatchString(got), basic.MatchString(got)}; has != want {
			t.Errorf("with %s, true, indexed and basic colours are %v, want %v", variable, has, want)
		}
	}
}

func TestAllButTheExplorerIsRefused(t *testing.T) {
	h := serve(t)
	for _, c := range []struct{ key, args, want string }{
		{"unlisted", "-tt", "Permission denied (publickey)"},
		{"first", "-T", "needs a terminal"},
		{"first", "touch marker", "exec request failed"},
		{"first", "-tt touch marker", "exec request failed"},
		{"first", "-s sftp", "subsystem request failed"},
		{"first", "-W " + h.address, "stdio forwarding failed"},
		{"first", "-N -o ExitOnForwardFailure=yes -R 127.0.0.1:0:" + h.address, "remote port forwarding failed"},
	} {
		client := h.ssh(c.key, strings.Fields(c.args)...)
		if output, err := client.CombinedOutput(); err == nil || !strings.Contains(string(output), c.want) {
			t.Errorf("ssh %s: %v, %q; want %q", c.args, err, output, c.want)
		}
	}
	if _, err := os.Stat(filepath.Join(h.home, "marker")); err == nil {
		t.Error("a command ran")
	}
	h.logs("is not listed")
}

func TestAKilledClientFreesItsPlace(t *testing.T) {
	h := serve(t, "--max-connections", "1")
	p := h.visit("first", 80, 24)
	p.Type("\tjjje999999999\r")
	p.Await("/999999999")
	if err := h.ssh("second", "-tt").Run(); err == nil {
		t.Error("a second connection got in")
	}
	if err := p.process.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	h.logs("msg=disconnected") // which waits for the solver
	h.visit("second", 80, 24)
}

func TestSIGTERMRestoresTheVisitorsTerminals(t *testing.T) {
	h := serve(t)
	p := h.visit("first", 80, 24)
	if err := h.process.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	p.Await("the server is shutting down")
	p.endsWith(1)
	if code := exitCode(t, h.process); code != 0 {
		t.Errorf("the server's exit code is %d", code)
	}
}
