package server

import (
	"bytes"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"
)

func TestALineIsRefusedUnlessItsOptionsHold(t *testing.T) {
	key := string(ssh.MarshalAuthorizedKey(newKey(t).PublicKey()))
	for prefix, cause := range map[string]string{
		"":                                      "",
		"\ufeff# a comment\r\n\r\n":             "",
		"no-port-forwarding,No-X11-Forwarding ": "",
		"restrict,pty ":                         "",
		"restrict ":                             `keys:1: the option "restrict"`,
		"no-pty ":                               `"no-pty"`,
		`from="10.0.0.0/8" `:                    `"from"`,
		"\n" + `pty,command="echo a, b" `:       `keys:2: the option "command"`,
		`expiry-time="20200101" `:               `"expiry-time"`,
		"cert-authority ":                       `"cert-authority"`,
		"not a ":                                "not a public key",
		"# ":                                    "lists no key",
	} {
		path := filepath.Join(t.TempDir(), "keys")
		if err := os.WriteFile(path, []byte(prefix+key), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := New(Config{HostKey: newKey(t), AuthorizedKeys: path, Log: slog.New(slog.DiscardHandler)})
		if (err == nil) != (cause == "") || err != nil && !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", prefix, err, cause)
		}
	}
}

func TestTheHostKeyIsMadeOnceAndKeptPrivate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "serve", "host-key")
	first, err := HostKey(path)
	if err != nil {
		t.Fatal(err)
	}
	if second, err := HostKey(path); err != nil || !bytes.Equal(first.PublicKey().Marshal(), second.PublicKey().Marshal()) {
		t.Errorf("the key changed (%v)", err)
	}
	if runtime.GOOS == "windows" {
		return
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the key's file is %v (%v)", info, err)
	}
	if err := os.Chmod(path, 0o644); err != nil {
		t.Fatal(err)
	}
	if _, err := HostKey(path); err == nil || !strings.Contains(err.Error(), "0644") {
		t.Errorf("a readable key gave %v", err)
	}
}
