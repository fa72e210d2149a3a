package server

import (
	"crypto/rand"
	"crypto/rsa"
	"slices"
	"testing"

	"golang.org/x/crypto/ssh"
)

func TestNothingWithSHA1IsOfferedAndRSAKeysStillWork(t *testing.T) {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		t.Fatal(err)
	}
	key, _ := ssh.NewSignerFromKey(private)
	l := newLab(t, func(c *Config) { c.HostKey = key })
	l.list(key)
	connects := func(limit func(*ssh.ClientConfig)) bool {
		config := &ssh.ClientConfig{Auth: []ssh.AuthMethod{ssh.PublicKeys(key)}, HostKeyCallback: ssh.FixedHostKey(key.PublicKey())}
		limit(config)
		client, err := ssh.Dial("tcp", l.address, config)
		return err == nil && client.Close() == nil
	}
	signsWith := func(name string) func(*ssh.ClientConfig) {
		signer, _ := ssh.NewSignerWithAlgorithms(key.(ssh.AlgorithmSigner), []string{name})
		return func(c *ssh.ClientConfig) { c.Auth = []ssh.AuthMethod{ssh.PublicKeys(signer)} }
	}
	for _, name := range []string{ssh.KeyAlgoRSASHA256, ssh.KeyAlgoRSASHA512, ssh.KeyAlgoRSA} {
		want := name != ssh.KeyAlgoRSA
		if connects(signsWith(name)) != want {
			t.Errorf("a visitor who signs with %s gets in: %t", name, !want)
		}
		if connects(func(c *ssh.ClientConfig) { c.HostKeyAlgorithms = []string{name} }) != want {
			t.Errorf("the host signs with %s: %t", name, !want)
		}
	}
	insecure := ssh.InsecureAlgorithms()
	for kind, config := range map[string]ssh.Config{
		"key exchange": {KeyExchanges: insecure.KeyExchanges},
		"cipher":       {Ciphers: insecure.Ciphers},
		"MAC":          {MACs: slices.Concat(insecure.MACs, []string{ssh.HMACSHA1}), Ciphers: []string{ssh.CipherAES128CTR}},
	} {
		if connects(func(c *ssh.ClientConfig) { c.Config = config }) {
			t.Errorf("an insecure %s is offered", kind)
		}
	}
}
