using System.Reflection;

namespace SortingBuffer.Tests.Solving;

public class SupportTests
{
    /// <summary>A rule without a feature would be ignored by every method, and refused by none.</summary>
    [Fact]
    public void Every_rule_that_can_be_set_is_a_feature()
    {
        var settable = typeof(Rules)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(rule => rule.CanWrite);
        object[] values =
        [
            1,
            true,
            new int?[] { 1 },
            Enumerable.Range(0, 2).ToArray(),
            ChangeCosts.ByColor([2]).OrThrow(),
        ];
        var features = settable.Select(rule =>
        {
            // Passing within a color matters only beside delays by item.
            var rules = new Rules { ItemDelays = rule.Name == nameof(Rules.PassSameColor) ? [1] : null };
            rule.SetValue(rules, values.First(rule.PropertyType.IsInstanceOfType));
            return rules.Features;
        });

        // The number of lanes and their depth are one feature.
        Assert.DoesNotContain(Features.None, features);
        Assert.Equal(settable.Count() - 1, features.Distinct().Count());
    }

    [Fact]
    public void A_feature_that_no_row_keeps_is_refused_by_every_algorithm() =>
        Assert.All(Enum.GetValues<Algorithm>(), algorithm =>
            Assert.NotNull(SupportTable.Refusal(new() { Algorithm = algorithm }, 2, (Features)(1 << 30)))
        );

    [Fact]
    public void A_refusal_names_the_rules_that_are_not_kept()
    {
        var instance = Inputs.Of("ABAB", 2).WithRules(new() { RunLimit = 1, Frozen = 1 }).OrThrow();
        var error = Solver.Solve(instance, new() { Algorithm = Algorithm.Textbook }).Error();
        Assert.Equal("textbook cannot keep rules (run limit, frozen items). Use auto.", error.Message);
    }
}
