package cache

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"

	"github.com/tandem-dispatch/tandem/dispatch"
)

const (
	redisPrefix = "tandem:plan:"
	redisExpiry = time.Hour
	// redisTimeout is short because the wait comes out of a request's time limit.
	redisTimeout = 250 * time.Millisecond
	// redisPause is how long Redis is left alone after a failure, so that few
	// requests pay for the timeout.
	redisPause = 2 * time.Second
)

// errRedisURL quotes nothing, unlike the parsers' errors: any part of a broken URL
// may be the password.
var errRedisURL = errors.New("not a Redis URL: write redis://[user:password@]host:port[/db] " +
	"(rediss:// for TLS), with any special characters percent-encoded")

// Redis is a [Cache] that hosts share. For a while after a failure, it misses and
// forgets without asking the server. Its errors never hold the password.
type Redis struct {
	client   *redis.Client
	timeout  time.Duration
	pause    time.Duration
	failedAt atomic.Pointer[time.Time]
}

// NewRedis returns a cache on the server at rawURL, which need not be up.
func NewRedis(rawURL string) (*Redis, error) {
	// A raw '#' in a password ends the address early, so the password's start would be dialled.
	if u, err := url.Parse(rawURL); err != nil || u.Fragment != "" || u.Opaque != "" {
		return nil, errRedisURL
	}
	options, err := redis.ParseURL(rawURL)
	if err != nil {
		return nil, errRedisURL
	}
	options.ContextTimeoutEnabled = true // or else reads ignore the deadline
	options.MaxRetries = -1              // a miss is cheaper than a second try
	options.DialerRetries = 1
	options.DisableIdentity = true
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	return &Redis{client: redis.NewClient(options), timeout: redisTimeout, pause: redisPause}, nil
}

// Ping reports whether the server answers, and opens a connection for the first request.
func (r *Redis) Ping(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, r.timeout)
	defer cancel()
	return r.redact(r.client.Ping(ctx).Err())
}

// Get implements [Cache].
func (r *Redis) Get(ctx context.Context, key Key) (*dispatch.Plan, error) {
	if r.paused() {
		return nil, nil
	}
	var data []byte
	done := r.begin(ctx, func(ctx context.Context) (err error) {
		data, err = r.client.Get(ctx, redisKey(key)).Bytes()
		if errors.Is(err, redis.Nil) || redis.HasErrorPrefix(err, "WRONGTYPE") {
			return nil
		}
		return err
	})
	select {
	case <-ctx.Done():
		return nil, r.redact(ctx.Err())
	case err := <-done:
		if err != nil {
			return nil, err
		}
		return decodeRecord(data), nil
	}
}

// Put implements [Cache].
func (r *Redis) Put(ctx context.Context, key Key, plan *dispatch.Plan) error {
	if r.paused() {
		return nil
	}
	data, err := encodeRecord(plan)
	if err != nil {
		return err
	}
	done := r.begin(ctx, func(ctx context.Context) error { return r.client.Set(ctx, redisKey(key), data, redisExpiry).Err() })
	select {
	case <-ctx.Done():
		return nil
	case err := <-done:
		return err
	}
}

// begin runs a command to its end, whether or not the caller waits. So a request in
// a hurry loses no write, and is not taken for a failure of the server.
func (r *Redis) begin(ctx context.Context, command func(context.Context) error) <-chan error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), r.timeout)
	done := make(chan error, 1)
	go func() {
		defer cancel()
		if err := command(ctx); err != nil {
			done <- r.fail(err)
		}
		close(done)
	}()
	return done
}

// Close implements [Cache].
func (r *Redis) Close() error { return r.client.Close() }

func redisKey(key Key) string { return redisPrefix + hex.EncodeToString(key[:]) }

func (r *Redis) paused() bool {
	failedAt := r.failedAt.Load()
	return failedAt != nil && time.Since(*failedAt) < r.pause
}

func (r *Redis) fail(err error) error {
	r.failedAt.Store(new(time.Now()))
	return r.redact(err)
}

// redact is needed because Redis quotes the arguments of a command that it does
// not know, and an operator may have disabled AUTH.
func (r *Redis) redact(err error) error {
	if err == nil {
		return nil
	}
	options, text := r.client.Options(), err.Error()
	if options.Password != "" {
		text = strings.ReplaceAll(text, options.Password, "***")
	}
	return fmt.Errorf("redis at %s: %s", options.Addr, text)
}
