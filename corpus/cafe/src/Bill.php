<?php

final class Bill
{
    public static function line(string $item, float $price): string
    {
        return $price === 0 ? "$item is free" : "$item costs $price";
    }

    public static function table(int $number): string
    {
        return "table $number";
    }

    public static function split(float $total, int $guests): float
    {
        return round($total / $guests, 2);
    }
}
