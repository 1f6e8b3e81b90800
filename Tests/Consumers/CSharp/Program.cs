using System;
using System.Linq;
using Consumer;
using SortingBuffer;

var result = Reorder.By("ABCABCBACABCACB", letter => letter, 3).OrThrow();
Console.WriteLine($"{result} {string.Concat("ABAB".ReorderBy(letter => letter, 3))}");

var streamed = "ABBACCAB".ReorderWith(
    letter => letter,
    3,
    setup => setup.WithPolicy(choice => choice.Waiting.MaxBy(key => key.Count).Key)
);
Console.WriteLine($"stream policy: {string.Concat(streamed)}");

Steps.Print();
Results.Print();
Stored.Print();
OwnCode.Print();
