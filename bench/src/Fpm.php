<?php

declare(strict_types=1);

namespace Ds\Bench;

use RuntimeException;

/** A private php-fpm with one worker and the settings of this process. It stops with this object. */
final class Fpm
{
    private const BEGIN_REQUEST = 1;
    private const END_REQUEST = 3;
    private const PARAMS = 4;
    private const STDIN = 5;
    private const STDOUT = 6;
    private const RESPONDER = 1;
    private const CONFIGURATION = <<<'INI'
        [global]
        error_log = log
        [bench]
        listen = socket
        pm = static
        pm.max_children = 1
        request_terminate_timeout = 20
        INI;

    private readonly string $directory;

    /** @var resource */
    private $process;

    public function __construct()
    {
        $binary = self::binary();
        $this->directory = sys_get_temp_dir() . '/ds-bench-' . bin2hex(random_bytes(6));
        mkdir($this->directory, 0700);
        file_put_contents("$this->directory/fpm.conf", self::CONFIGURATION);
        $log = ['file', "$this->directory/log", 'a'];
        $this->process = proc_open([
            ...[$binary, '-n', '--nodaemonize', '--allow-to-run-as-root', '--prefix', $this->directory],
            ...['--fpm-config', "$this->directory/fpm.conf", ...Settings::of(Settings::library(), Settings::hasJit())],
        ], [1 => $log, 2 => $log], $pipes);
        for ($tries = 0; !str_contains($said = file_get_contents($log[1]), 'ready to handle'); ++$tries) {
            if ($tries === 2000 || !proc_get_status($this->process)['running']) {
                $this->stop();
                throw new RuntimeException("php-fpm did not start: $said");
            }
            usleep(5000);
        }
    }

    public function __destruct()
    {
        $this->stop();
    }

    /** The body of the script's response. */
    public function get(string $script): string
    {
        $params = '';
        foreach (['REQUEST_METHOD' => 'GET', 'SCRIPT_FILENAME' => $script] as $name => $value) {
            $params .= pack('NN', strlen($name) | 1 << 31, strlen($value) | 1 << 31) . $name . $value;
        }
        $socket = stream_socket_client("unix://$this->directory/socket");
        fwrite($socket, self::record(self::BEGIN_REQUEST, pack('nx6', self::RESPONDER))
            . self::record(self::PARAMS, $params) . self::record(self::PARAMS, '') . self::record(self::STDIN, ''));

        $response = '';
        while (strlen($header = stream_get_contents($socket, 8)) === 8) {
            $record = unpack('x/Ctype/x2/nlength/Cpadding', $header);
            $content = stream_get_contents($socket, $record['length'] + $record['padding']);
            if ($record['type'] === self::END_REQUEST) {
                return explode("\r\n\r\n", $response, 2)[1];
            }
            $response .= $record['type'] === self::STDOUT ? substr($content, 0, $record['length']) : '';
        }
        throw new RuntimeException("php-fpm's worker died on $script");
    }

    private function stop(): void
    {
        proc_terminate($this->process);
        proc_close($this->process);
        foreach (array_diff(scandir($this->directory), ['.', '..']) as $file) {
            unlink("$this->directory/$file");
        }
        rmdir($this->directory);
    }

    private static function binary(): string
    {
        $path = PHP_PREFIX . '/sbin/php-fpm';
        $paths = [dirname(PHP_BINARY) . '/php-fpm', $path . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION, $path];
        return current(array_filter($paths, is_executable(...))) ?: throw new Unavailable('php-fpm');
    }

    private static function record(int $type, string $content): string
    {
        return pack('CCnnxx', 1, $type, 1, strlen($content)) . $content;
    }
}
