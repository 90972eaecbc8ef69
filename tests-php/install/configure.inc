<?php

/** Runs the phpize build in a temporary directory, with a stand-in for cargo. `from-source` uses the real one. */

declare(strict_types=1);

require_once __DIR__ . '/../support/directory.inc';

const PROJECT = __DIR__ . '/../..';

/** For a SKIPIF section. */
function skip_without_commands(string ...$commands): void
{
    foreach ($commands as $command) {
        if (run_command(['sh', '-c', 'command -v "$0"', $command])->status !== 0) {
            exit("skip $command is not installed");
        }
    }
}

final class BuildDirectory
{
    public readonly string $path;

    public function __construct()
    {
        $names = ['config.m4', 'Makefile.frag', 'Cargo.toml'];
        $this->path = directory_of(array_combine(
            $names,
            array_map(fn (string $name): string => file_get_contents(PROJECT . "/$name"), $names),
        ));
        $this->mustRun('phpize');
        $this->fakeCargo();
    }

    /** Runs a shell command here, apart from any make or Rust settings of the caller. */
    public function run(string $command): ChildResult
    {
        $unset = 'unset CARGO INSTALL_ROOT MAKEFLAGS MAKELEVEL MFLAGS RUSTFLAGS';
        return run_command(['sh', '-c', "$unset; cd \"\$0\" && $command", $this->path]);
    }

    public function mustRun(string $command): ChildResult
    {
        $result = $this->run($command);
        return $result->status === 0 ? $result : throw new RuntimeException("$command failed:\n$result->stderr");
    }

    /** The cache spares each run after the first most of autoconf's probing. */
    public function configure(string $arguments = ''): ChildResult
    {
        $this->run("test ! -f config.cache || sed -i.old '/^ac_cv_env_/d; /^ac_cv_path_CARGO/d' config.cache");
        return $this->run("./configure --config-cache CARGO=\"\$PWD/cargo\" $arguments");
    }

    public function writeScript(string $name, string $body): void
    {
        file_put_contents("$this->path/$name", "#!/bin/sh\n$body\n");
        chmod("$this->path/$name", 0755);
    }

    /** Its "library" is a text file that records how it was called. */
    public function fakeCargo(string $version = '1.200.0', string $host = 'x86_64-unknown-linux-gnu'): void
    {
        $library = str_ends_with($host, 'darwin') ? 'libds.dylib' : 'libds.so';
        $this->writeScript('cargo', <<<SH
            test "\$1" != --version || exec printf 'cargo $version\\nrelease: $version\\nhost: $host\\n'
            for target; do :; done
            mkdir -p "\$target/release"
            echo "cargo \$* PHP=\$PHP PHP_CONFIG=\$PHP_CONFIG RUSTFLAGS=\$RUSTFLAGS" >"\$target/release/$library"
            SH);
    }

    /** Writes `php-config` and `php`, for an installation that differs from the system's in these ways. */
    public function fakePhp(string $version, int $intSize = 8): void
    {
        $this->writeScript('php', "echo $intSize");
        $this->writeScript('php-config', <<<SH
            case \$1 in
                --version) echo $version ;;
                --php-binary) echo $this->path/php ;;
                --extension-dir) echo /opt/other-php/extensions ;;
                *) exec php-config "\$@" ;;
            esac
            SH);
    }
}
