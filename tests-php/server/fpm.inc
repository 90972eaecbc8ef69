<?php

/** A private php-fpm with one worker and opcache, and as much of FastCGI as it takes to ask for a page. */

declare(strict_types=1);

require_once __DIR__ . '/../support/directory.inc';
require_once __DIR__ . '/../support/environment.inc';

/** The php-fpm that was built with this PHP. scripts/matrix puts it beside the command. */
function fpm_binary(): ?string
{
    $path = PHP_PREFIX . '/sbin/php-fpm';
    $paths = [dirname(PHP_BINARY) . '/php-fpm', $path . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION, $path];
    return current(array_filter($paths, is_executable(...))) ?: null;
}

function skip_without_fpm(): void
{
    skip_under_valgrind('the server needs memory_limit');
    if (fpm_binary() === null) {
        exit('skip this PHP has no php-fpm');
    }
}

final class Fpm
{
    private const BEGIN_REQUEST = 1;
    private const END_REQUEST = 3;
    private const PARAMS = 4;
    private const STDIN = 5;
    private const STDOUT = 6;
    private const RESPONDER = 1;

    private readonly string $directory;

    /** @param array<string, string> $settings for php.ini */
    public function __construct(array $settings = [])
    {
        // Registered first, so that the server stops before its directory goes.
        $process = null;
        register_shutdown_function(function () use (&$process): void {
            $process && proc_terminate($process) && proc_close($process);
        });
        $this->directory = directory_of(['log' => '', 'fpm.conf' => <<<'INI'
            [global]
            error_log = log
            [test]
            listen = socket
            pm = static
            pm.max_children = 1
            catch_workers_output = yes
            request_terminate_timeout = 20
            security.limit_extensions = .inc
            INI]);

        $settings += [
            'extension' => getenv('DS_LIBRARY'),
            'display_errors' => '1',
            'html_errors' => '0',
            'opcache.file_update_protection' => '0',
            'opcache.preload_user' => 'root', // read only when we are root
        ];
        if (is_file(ini_get('extension_dir') . '/opcache.so')) {
            $settings['zend_extension'] = 'opcache';
        }
        $command = [fpm_binary(), '-n', '--nodaemonize', '--allow-to-run-as-root', '--prefix', $this->directory];
        array_push($command, '--fpm-config', "$this->directory/fpm.conf");
        foreach ($settings as $name => $value) {
            array_push($command, '-d', "$name=$value");
        }
        $log = ['file', "$this->directory/log", 'a'];
        $process = proc_open($command, [['file', '/dev/null', 'r'], $log, $log], $pipes);

        for ($tries = 0; !str_contains($this->log(), 'ready to handle connections'); $tries++) {
            if ($tries === 2000 || !proc_get_status($process)['running']) {
                throw new RuntimeException("php-fpm did not start:\n" . $this->log());
            }
            usleep(10_000);
        }
    }

    /**
     * The body of the response from a file in pages/.
     *
     * @param array<string, int|string> $query
     */
    public function get(string $page, array $query = []): string
    {
        $variables = [
            'REQUEST_METHOD' => 'GET',
            'SCRIPT_FILENAME' => __DIR__ . "/pages/$page.inc",
            'QUERY_STRING' => http_build_query($query),
        ];
        $params = '';
        foreach ($variables as $name => $value) {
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
        throw new RuntimeException("The worker died on $page?$variables[QUERY_STRING]: $response\n" . $this->log());
    }

    /** @return array{pid: int, opcache: bool, usedKb: int} */
    public function worker(): array
    {
        return json_decode($this->get('worker'), true, flags: JSON_THROW_ON_ERROR);
    }

    private function log(): string
    {
        return file_get_contents("$this->directory/log");
    }

    private static function record(int $type, string $content): string
    {
        return pack('CCnnxx', 1, $type, 1, strlen($content)) . $content;
    }
}
