package server

import (
	"fmt"
	"slices"

	"golang.org/x/crypto/ssh"
)

// offeredAlgorithms are those that x/crypto/ssh calls supported, less the last one with SHA-1. Its defaults also
// hold some that it calls insecure, for the sake of old clients.
func offeredAlgorithms() ssh.Algorithms {
	offer := ssh.SupportedAlgorithms()
	offer.MACs = slices.DeleteFunc(offer.MACs, func(name string) bool { return name == ssh.HMACSHA1 })
	return offer
}

// withOfferedSignatures makes an RSA host key sign with SHA-2 alone. Any other kind has one way to sign.
func withOfferedSignatures(key ssh.Signer) (ssh.Signer, error) {
	kind := key.PublicKey().Type()
	if signer, ok := key.(ssh.AlgorithmSigner); ok && kind == ssh.KeyAlgoRSA {
		return ssh.NewSignerWithAlgorithms(signer, []string{ssh.KeyAlgoRSASHA512, ssh.KeyAlgoRSASHA256})
	}
	if !slices.Contains(offeredAlgorithms().HostKeys, kind) {
		return nil, fmt.Errorf("a host key of the kind %s is not secure; without --host-key, serve makes one that is", kind)
	}
	return key, nil
}
