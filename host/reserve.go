package host

import (
	"time"

	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// replyReserve covers a plan's way back from the plugin, its check, the cache and the reply.
var replyReserve = roadmap.Reserve{Fixed: time.Millisecond, PerRide: 20 * time.Microsecond, PerCell: 3 * time.Nanosecond}
