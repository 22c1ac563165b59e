package host

import (
	"bytes"
	"compress/gzip"
	"io"
	"mime"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// readBody returns a request's JSON in memory of its own: fiber reuses its buffers
// once the handler returns. It avoids c.Body, which decompresses without a limit.
func (h *host) readBody(c *fiber.Ctx) ([]byte, error) {
	if kind := c.Get(fiber.HeaderContentType); kind != "" && !isJSON(kind) {
		return nil, refuse(fiber.StatusUnsupportedMediaType, "", "the Content-Type is %q; send application/json", kind)
	}
	raw := c.Request().Body()
	switch encoding := c.Get(fiber.HeaderContentEncoding); strings.ToLower(encoding) {
	case "", "identity":
		return bytes.Clone(raw), nil
	case "gzip", "x-gzip":
		body, err := gunzip(raw, int64(h.MaxBodyBytes)+1)
		if err != nil {
			return nil, refuse(fiber.StatusBadRequest, "", "the body is not valid gzip: %v", err)
		}
		if len(body) > h.MaxBodyBytes {
			return nil, refuse(fiber.StatusRequestEntityTooLarge, "",
				"once decompressed, the body is over this host's limit of %d bytes", h.MaxBodyBytes)
		}
		return body, nil
	default:
		c.Set(fiber.HeaderAcceptEncoding, "gzip")
		return nil, refuse(fiber.StatusUnsupportedMediaType, "", "the Content-Encoding is %q; send gzip or none", encoding)
	}
}

func isJSON(contentType string) bool {
	mediaType, _, err := mime.ParseMediaType(contentType)
	return err == nil && mediaType == fiber.MIMEApplicationJSON
}

// gunzip returns at most the first n bytes.
func gunzip(data []byte, n int64) ([]byte, error) {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(reader, n))
}
