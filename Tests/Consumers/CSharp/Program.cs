using System;
using SortingBuffer;

var result = Reorder.By("ABCABCBACABCACB", letter => letter, 3).OrThrow();
Console.WriteLine($"{result} {string.Concat("ABAB".ReorderBy(letter => letter, 3))}");
