<?php

declare(strict_types=1);

namespace Ds\Analysis;

/** The types that `of()` takes. */
final class RuleType
{
    /** The same type as a doc comment has it, or `mixed` if it is malformed. */
    public static function toDocType(string $type): string
    {
        $name = '\\\\?[a-z_\x80-\xff][\w\x80-\xff\\\\]*';
        $type = str_replace(' ', '', $type);
        if (!preg_match("/^\\??\\(?$name(\\)?[|&]\\(?$name)*\\)?$/i", $type)) {
            return 'mixed';
        }
        // Doc comments cannot say `non-null`, which ends up as `mixed` above.
        return substr_count($type, '(') === substr_count($type, ')') ? $type : 'mixed';
    }

    /**
     * The parameters of `of()` that name types, in the order of the class's templates.
     *
     * @return list<string>
     */
    public static function parameters(bool $isKeyed): array
    {
        return $isKeyed ? ['keyType', 'valueType'] : ['type'];
    }
}
