// Package download gets small files over HTTP, within limits of time and size.
package download

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// Limits bound a download.
type Limits struct {
	PerFile, Overall time.Duration
	Bytes            int64 // of one file
}

// All gets a few files at a time, and hands each to take, never two at once. The first failure ends it.
func All(ctx context.Context, addresses []string, limits Limits, take func(i int, data []byte) error) error {
	const connections = 4
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, MaxIdleConnsPerHost: connections}
	defer transport.CloseIdleConnections()
	client := &http.Client{Transport: transport}
	limited, cancel := context.WithTimeoutCause(ctx, limits.Overall, fmt.Errorf("the download took more than %s", limits.Overall))
	defer cancel()
	group, limited := errgroup.WithContext(limited)
	group.SetLimit(connections)
	var taking sync.Mutex
	for i, address := range addresses {
		group.Go(func() error {
			data, err := get(limited, client, address, limits)
			if err != nil {
				return fmt.Errorf("%s: %w", withoutPassword(address), err)
			}
			taking.Lock()
			defer taking.Unlock()
			return take(i, data)
		})
	}
	if err := group.Wait(); ctx.Err() == nil {
		return err
	}
	return ctx.Err()
}

func get(ctx context.Context, client *http.Client, address string, limits Limits) (data []byte, err error) {
	ctx, cancel := context.WithTimeoutCause(ctx, limits.PerFile, fmt.Errorf("it did not arrive within %s", limits.PerFile))
	defer cancel()
	defer func() {
		if failure, ok := errors.AsType[*url.Error](err); ok {
			err = failure.Err // without the address
		}
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
	}()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answered %d %s", response.StatusCode, http.StatusText(response.StatusCode))
	}
	data, err = io.ReadAll(io.LimitReader(response.Body, limits.Bytes+1))
	if int64(len(data)) > limits.Bytes {
		return nil, fmt.Errorf("it is larger than %d bytes", limits.Bytes)
	}
	return data, err
}

func withoutPassword(address string) string {
	if parsed, err := url.Parse(address); err == nil {
		return parsed.Redacted()
	}
	return address
}
