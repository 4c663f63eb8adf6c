package chart

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"maps"
	"slices"
	"sync"
)

const paletteSize = 256

// encodePNG writes the picture with a palette. A figure is a few flat colours and their
// blends at edges, so this looks the same, and it is several times quicker and smaller.
func encodePNG(picture *image.RGBA) ([]byte, error) {
	var out bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: &encoders}
	err := encoder.Encode(&out, withPalette(picture))
	return out.Bytes(), err
}

// run is a stretch of pixels of one colour.
type run struct {
	color  uint32
	length int32
}

func runsOf(pixels []byte) []run {
	var runs []run
	for len(pixels) > 0 {
		c := binary.LittleEndian.Uint32(pixels)
		pair, end := uint64(c)<<32|uint64(c), 4
		for end+8 <= len(pixels) && binary.LittleEndian.Uint64(pixels[end:]) == pair {
			end += 8
		}
		runs, pixels = append(runs, run{c, int32(end / 4)}), pixels[end:]
	}
	return runs
}

// withPalette keeps the commonest colours, passing over rare ones that are close to one it has,
// and gives every other pixel the nearest.
func withPalette(picture *image.RGBA) *image.Paletted {
	const (
		alike = 0xFFF0F0F0 // colours that agree in these bits are close
		flat  = 400        // pixels of one colour that make an area, not an edge
	)
	runs := runsOf(picture.Pix)
	counts := map[uint32]int32{}
	for _, r := range runs {
		counts[r.color] += r.length
	}
	commonest := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	var kept []uint32
	covered := map[uint32]bool{}
	for _, c := range commonest {
		if len(kept) < paletteSize && (counts[c] >= flat || !covered[c&alike]) {
			kept, covered[c&alike] = append(kept, c), true
		}
	}
	out := image.NewPaletted(picture.Rect, nil)
	for _, c := range kept {
		out.Palette = append(out.Palette, color.RGBA{R: uint8(c), G: uint8(c >> 8), B: uint8(c >> 16), A: 0xFF})
	}
	index := make(map[uint32]uint8, len(commonest))
	for _, c := range commonest {
		index[c] = nearest(kept, c)
	}
	rest := out.Pix
	for _, r := range runs {
		if i := index[r.color]; i != 0 {
			for j := range rest[:r.length] {
				rest[j] = i
			}
		}
		rest = rest[r.length:]
	}
	return out
}

func nearest(palette []uint32, c uint32) uint8 {
	best, least := 0, 1<<30
	for i, p := range palette {
		r, g, b := int(uint8(p))-int(uint8(c)), int(uint8(p>>8))-int(uint8(c>>8)), int(uint8(p>>16))-int(uint8(c>>16))
		if distance := r*r + g*g + b*b; distance < least {
			best, least = i, distance
		}
	}
	return uint8(best)
}

// encoderPool lets figures share the compressor's large buffers.
type encoderPool struct{ pool sync.Pool }

var encoders encoderPool

func (p *encoderPool) Get() *png.EncoderBuffer {
	buffer, _ := p.pool.Get().(*png.EncoderBuffer)
	return buffer
}

func (p *encoderPool) Put(buffer *png.EncoderBuffer) { p.pool.Put(buffer) }
