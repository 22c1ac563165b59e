package plugin

import (
	"context"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// handshake is repeated in the .proto file for other languages. The version
// changes only when old and new can no longer work together.
var handshake = goplugin.HandshakeConfig{
	ProtocolVersion:  1,
	MagicCookieKey:   "TANDEM_PLUGIN",
	MagicCookieValue: "router",
}

const pluginName = "router"

// binding ties the gRPC service to go-plugin. A host leaves router nil.
type binding struct {
	goplugin.NetRPCUnsupportedPlugin
	router Router
}

func (b *binding) GRPCServer(_ *goplugin.GRPCBroker, server *grpc.Server) error {
	pb.RegisterRouterServer(server, &service{router: b.router})
	return nil
}

func (*binding) GRPCClient(_ context.Context, _ *goplugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return pb.NewRouterClient(conn), nil
}
