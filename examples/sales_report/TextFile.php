<?php

declare(strict_types=1);

namespace SalesReport;

use Generator;

/** A file as lines of UTF-8, whatever its encoding and line endings. */
final class TextFile
{
    public const LONGEST_LINE = 1 << 18;
    private const BLOCK = 1 << 14;
    /** A byte-order mark, or the zero bytes of opening ASCII text. */
    private const OPENINGS = [
        'UTF-8' => '\xEF\xBB\xBF',
        'UTF-32LE' => '\xFF\xFE\0\0|[^\0]\0\0\0',
        'UTF-32BE' => '\0\0\xFE\xFF|\0\0\0[^\0]',
        'UTF-16LE' => '\xFF\xFE|[^\0]\0',
        'UTF-16BE' => '\xFE\xFF|\0[^\0]',
    ];

    /** @param ?string $encoding used unless the file shows its own */
    public function __construct(public readonly string $path, private readonly ?string $encoding)
    {
    }

    /** @return Generator<int, string> by line number */
    public function lines(): Generator
    {
        [$number, $rest] = [1, ''];
        foreach ($this->blocks() as $block) {
            // A CR at the end of a block may be half of a CRLF.
            $lines = preg_split('/\r\n|\n|\r(?!\z)/', $rest . $block);
            $rest = array_pop($lines);
            foreach ($lines as $line) {
                yield $number => $this->checked($line, $number);
                $number++;
            }
            if (strlen($rest) > self::LONGEST_LINE) {
                throw BadInput::at($this->path, $number, 'the line is longer than 256 KiB');
            }
        }
        yield $number => $this->checked(rtrim($rest, "\r"), $number);
    }

    private function checked(string $line, int $number): string
    {
        if (preg_match('//u', $line) === false) {
            throw BadInput::at($this->path, $number, 'not UTF-8; name the encoding, as in --encoding=Windows-1252');
        }
        if (str_contains($line, "\0")) {
            throw BadInput::at($this->path, $number, 'has zero bytes, so it is not text');
        }
        return str_replace("\u{FEFF}", '', $line);
    }

    /** @return Generator<string> */
    private function blocks(): Generator
    {
        $isFile = $this->path !== '' && !is_dir($this->path);
        $file = $isFile ? @fopen($this->path === '-' ? 'php://stdin' : $this->path, 'r') : false;
        if ($file === false) {
            throw new BadInput("cannot read \"$this->path\"");
        }
        $bytes = $this->read($file);
        $encoding = $this->encodingOf($bytes);
        while ($bytes !== '') {
            [$text, $unfinished] = $encoding === 'UTF-8' ? [$bytes, ''] : $this->decode($bytes, $encoding);
            yield $text;
            $more = $this->read($file);
            if ($more === '' && $unfinished !== '') {
                throw new BadInput("$this->path is cut short, or is not valid $encoding");
            }
            $bytes = $unfinished . $more;
        }
    }

    /** @param resource $file */
    private function read(mixed $file): string
    {
        // A failed read raises a notice, but otherwise looks like the end of the file.
        error_clear_last();
        $bytes = @stream_get_contents($file, self::BLOCK);
        return $bytes !== false && !error_get_last() ? $bytes : throw new BadInput("cannot read \"$this->path\"");
    }

    private function encodingOf(string $opening): string
    {
        if (preg_match('/^(?:PK\x03\x04|\xD0\xCF\x11\xE0|\x1F\x8B)/', $opening)) {
            throw new BadInput("$this->path is a workbook or an archive; save or unpack it as CSV");
        }
        foreach (self::OPENINGS as $encoding => $pattern) {
            if (preg_match("/^(?:$pattern)/", $opening)) {
                return $encoding;
            }
        }
        return strtoupper($this->encoding ?? 'UTF-8');
    }

    /** @return array{string, string} the text, and the bytes of a character that the block cuts in two */
    private function decode(string $bytes, string $encoding): array
    {
        if (!function_exists('iconv')) {
            throw new BadInput("$this->path is $encoding, which needs ext-iconv; or save it as UTF-8");
        }
        for ($length = strlen($bytes); $length >= max(0, strlen($bytes) - 3); $length--) {
            $text = @iconv($encoding, 'UTF-8', substr($bytes, 0, $length));
            if ($text !== false) {
                return [$text, substr($bytes, $length)];
            }
        }
        throw new BadInput("$this->path cannot be read as $encoding");
    }
}
