package cache

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/internal/redistest"
)

// openRedis returns a cache that is patient enough for a busy machine.
func openRedis(t *testing.T, url string) *Redis {
	t.Helper()
	r, err := NewRedis(url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close() })
	r.timeout = time.Minute
	return r
}

func TestRedisKeysAreHashesThatExpire(t *testing.T) {
	r := openRedis(t, redistest.Start(t).URL())
	put(t, r, Key{'{', 'x', '}'}, samplePlan(t))
	keys := r.client.Keys(t.Context(), "*").Val()
	if len(keys) != 1 || !regexp.MustCompile(`^tandem:plan:[0-9a-f]{64}$`).MatchString(keys[0]) {
		t.Fatalf("keys = %q", keys)
	}
	if ttl := r.client.TTL(t.Context(), keys[0]).Val(); ttl <= 0 || ttl > redisExpiry {
		t.Errorf("the plan expires in %v", ttl)
	}
}

func TestUnreadableRecordsAreMisses(t *testing.T) {
	r := openRedis(t, redistest.Start(t).URL())
	good := string(sample(t))
	for name, data := range map[string]string{
		"empty":        "",
		"not JSON":     "\x00\xff",
		"truncated":    good[:len(good)/2],
		"no plan":      `{"format": 1}`,
		"later format": strings.Replace(good, `"format": 1`, `"format": 2`, 1),
	} {
		if err := r.client.Set(t.Context(), redisKey(Key{1}), data, 0).Err(); err != nil {
			t.Fatal(err)
		}
		if plan := get(t, r, Key{1}); plan != nil {
			t.Errorf("%s: got %+v", name, plan)
		}
	}

	if err := r.client.LPush(t.Context(), redisKey(Key{2}), "a list").Err(); err != nil {
		t.Fatal(err)
	}
	if plan := get(t, r, Key{2}); plan != nil {
		t.Errorf("a list: got %+v", plan)
	}
}

func TestRedisIsLeftAloneAfterAFailure(t *testing.T) {
	server := redistest.Start(t)
	r := openRedis(t, server.URL())
	r.pause = time.Hour
	server.Stop()
	if _, err := r.Get(t.Context(), Key{1}); err == nil {
		t.Fatal("a stopped server gave no error")
	}

	// These would report the same error if they asked the server.
	put(t, r, Key{1}, samplePlan(t))
	get(t, r, Key{1})

	server.Restart()
	r.pause = 0
	put(t, r, Key{1}, samplePlan(t))
	if get(t, r, Key{1}) == nil {
		t.Error("the cache did not recover")
	}
}

func TestFrozenRedisCannotHoldARequest(t *testing.T) {
	// With the client's own read timeout off, only the context's can end the call.
	r := openRedis(t, redistest.Start(t).URL()+"?read_timeout=-1")
	if err := r.client.ClientPause(t.Context(), time.Hour).Err(); err != nil {
		t.Fatal(err)
	}
	r.timeout = redisTimeout
	if _, err := r.Get(t.Context(), Key{1}); err == nil {
		t.Error("a frozen server gave no error")
	}
}

func TestACallerThatStopsWaitingLosesNoWrite(t *testing.T) {
	r := openRedis(t, redistest.Start(t).URL())
	if err := r.client.Do(t.Context(), "CLIENT", "PAUSE", time.Hour.Milliseconds(), "WRITE").Err(); err != nil {
		t.Fatal(err)
	}
	hurried, cancel := context.WithCancel(t.Context())
	cancel()
	if err := r.Put(hurried, Key{1}, samplePlan(t)); err != nil {
		t.Fatal(err)
	}
	_, _ = r.Get(hurried, Key{1})
	if err := r.client.ClientUnpause(t.Context()).Err(); err != nil {
		t.Fatal(err)
	}
	for get(t, r, Key{1}) == nil {
		if r.paused() {
			t.Fatal("the caller's hurry was taken for a failure")
		}
	}
}

func TestRedisPassword(t *testing.T) {
	server := redistest.Start(t, "--requirepass", "p@ss/word")
	if err := openRedis(t, "redis://:p%40ss%2Fword@"+server.Addr).Ping(t.Context()); err != nil {
		t.Errorf("the right password: %v", err)
	}

	// This server answers AUTH by quoting it.
	tactless := redistest.Start(t, "--rename-command", "AUTH", "", "--rename-command", "HELLO", "")
	for _, addr := range []string{server.Addr, tactless.Addr} {
		_, err := openRedis(t, "redis://:hunter2@"+addr).Get(t.Context(), Key{1})
		if err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("error = %v, want one without the password", err)
		}
	}
}

func TestBadRedisURLIsNotQuoted(t *testing.T) {
	for _, url := range []string{
		"localhost:6379",
		"http://:hunter2@localhost",
		"redis::hunter2@localhost",
		"redis://:hunter2@localhost:port",
		"redis://:12/hunter2@localhost",
		"redis://:12?hunter2@localhost",
		"redis://:12#hunter2@localhost",
		"redis://:hunter2%zz@localhost",
	} {
		if _, err := NewRedis(url); !errors.Is(err, errRedisURL) {
			t.Errorf("%s: error = %v", url, err)
		}
	}
}
