using ClosedXML.Excel;

namespace SortingBuffer.Tests.Cli;

public sealed class CostLayoutTests : IDisposable
{
    // With one slot the order is fixed. Oak to Elm costs 2 and Elm to Ash 7. The way back costs 30 and 50.
    private const string Solve = "solve @day.txt -k 1 --json --costs @costs";
    private const string Grid = "Oak,0,2,9\nElm,30,0,7\nAsh,9,50,0\n";
    private const string Turned = "Oak,0,30,9\nElm,2,0,50\nAsh,9,7,0\n";
    private const string Pairs = "Oak,Elm,2\nElm,Ash,7\nElm,Oak,30\nAsh,Elm,50\nOak,Ash,9\nAsh,Oak,9\n";
    private const string Records = """
        [{"a":{"wood":"Oak"},"b":{"wood":"Elm"},"kg":100,"took":{"min":2}},
         {"a":{"wood":"Elm"},"b":{"wood":"Ash"},"kg":100,"took":{"min":7}},
         {"a":{"wood":"*"},"b":{"wood":"*"},"kg":1,"took":{"min":50}}]
        """;

    private readonly Tool tool = new Tool().With("day.txt", "color\nOak\nElm\nAsh\n");

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData($"Nach / Von,Oak,Elm,Ash\n{Turned}", "", "9")]
    [InlineData($"from → to ↓,Oak,Elm,Ash\n{Turned}", "", "9")]
    [InlineData($",From,,\nTo,Oak,Elm,Ash\n{Turned}", "", "9")]
    [InlineData($"wood,Oak,Elm,Ash\n{Turned}", " --costs-direction to-from", "9")]
    [InlineData($"wood,Oak,Elm,Ash\nArticle,11,12,13\nKind,hard,soft,hard\n{Grid}", "", "9")]
    [InlineData(",,previous,,\n,,Oak,Elm,Ash\nnext,Oak,0,30,9\n,Elm,2,0,50\n,Ash,9,7,0\n", "", "9")]
    [InlineData($"uno,dos,tres\n{Pairs}", "", "9")]
    [InlineData(Pairs, "", "9")]
    [InlineData($"Holz neu,Holz alt,Dauer\n{Pairs}", "", "80")]
    [InlineData($"uno,dos,tres\n{Pairs}", " --costs-from dos --costs-to 1", "80")]
    [InlineData("id,wood,effort\n1,Oak,1\n2,Elm,2\n3,Ash,4\n", "", "7")]
    [InlineData("wood,p,q\nOak,1,10\nElm,2,20\nAsh,4,40\n", " --costs-column q", "70")]
    [InlineData("from,to,cost\n*,*,100\nOak,any,2\nElm,*,1\nElm,Ash,7\n", "", "9")]
    [InlineData("from,to,time\n*,*,1:00\nOak,Elm,90 s\n", "", "61.5")]
    [InlineData("""{"Oak":{"Elm":2,"Ash":9},"Elm":{"Ash":7,"Oak":30},"Ash":{"Oak":9,"Elm":50}}""", "", "9")]
    [InlineData("""{"unit":"kg","waste":{"Oak":1,"Elm":2,"Ash":4}}""", "", "7")]
    [InlineData($"from,to,cost\n,,EUR\n{Pairs}Summe,,107\n", "", "9")]
    [InlineData($"vers,de,durée\n[-],[-],[min]\n{Pairs},,107\n", "", "80")]
    [InlineData($"変更後の色,変更前の色,時間\n{Pairs}", "", "80")]
    [InlineData($"変更後＼変更前,Oak,Elm,Ash\n{Turned}", "", "9")]
    [InlineData($",Current prices,,\n,Oak,Elm,Ash\n{Grid}", "", "9")]
    [InlineData("Oak,Elm,Ash\n0,2,9\n30,0,7\n9,50,0\n", "", "9")]
    [InlineData("Oak,Elm,Ash\n0,2,9\n30,0,7\n9,50,0\n", " --costs-direction to-from", "80")]
    [InlineData("von;nach;Rüstzeit (min)\nalle;alle;7\nOak;Elm;2\n", "", "9")]
    [InlineData("wood,cost\nOak,1\nElm,2\nAll,3\n", " --default-cost 10", "13")]
    [InlineData($"from,to,cost\n{Pairs}Oak*,Elm,99\n", "", "9")]
    [InlineData(Records, " --costs-from a.wood --costs-to B.Wood --costs-column took.min", "9")]
    [InlineData(Records, " --costs-from 5 --costs-to 6 --costs-column 3", "200")]
    [InlineData($$"""{"changes":{{Records}}}""", " --costs-column took.min", "9")]
    [InlineData("color,cost,next color\nOak,1,Elm\nElm,2,Ash\nAsh,4,Oak\n", "", "7")]
    [InlineData("color,cost SEK,stock\nOak,1,9\nElm,2,9\nAsh,4,9\n", "", "7")]
    [InlineData("from,Elm,Ash\nYew,2,9\n", " --default-cost 1", "3")]
    public void A_table_is_known_by_its_content(string costs, string options, string total) =>
        Assert.Equal(total, CostOf(tool.With("costs", costs).Run(Solve + options)));

    [Theory]
    [InlineData("a,b,c\n1,2,2\n2,3,7\n2,1,30\n3,2,50\n1,3,9\n3,1,9\n")]
    [InlineData(",1,2,3\n1,0,2,3\n2,1,0,7\n3,1,2,0\n")]
    public void Labels_may_be_numbers(string costs) =>
        Assert.Equal("9", CostOf(tool.With("day.txt", "color\n1\n2\n3\n").With("costs", costs).Run(Solve)));

    [Fact]
    public void A_label_may_look_like_a_heading_or_a_pattern()
    {
        tool.With("day.txt", "color\nC*\nCost\nColor\n");
        tool.With("costs", "from,C*,Cost,Color\nC*,0,2,9\nCost,30,0,7\nColor,9,50,0\n");
        Assert.Equal("9", CostOf(tool.Run(Solve)));
    }

    [Theory]
    [InlineData("wood,p,q\nOak,1,10\nElm,2,20\nAsh,4,40\n", "", "\"p\" and \"q\"", "--costs-column")]
    [InlineData($"To,Oak,Elm,Ash\n{Grid}", "", "--costs-direction")]
    [InlineData("from,to,cost\nOak,*,1\n*,Elm,2\n*,*,3\n", "", "disagree", "from \"Oak\" to \"Elm\"")]
    [InlineData("from,to,cost\nO*,Elm,1\n", " --default-cost 1", "\"O*\"")]
    [InlineData("from,to,cost\nT1,T2,1\n", "", "No label", "\"T1\"")]
    [InlineData(Pairs, " --costs-sheet 2", "Leave out --costs-sheet")]
    [InlineData(Pairs, " --costs-column 4", "--costs-column")]
    [InlineData("[{\"from\":", "", "Correct it.")]
    [InlineData("from,to,cost\n*,*,1\nOak,E*,2\n", "", "line 3", "\"E*\"")]
    [InlineData("Oak,Elm,Ash\n0,2,9\n30,0,7\n", "", "Start each row with the color")]
    [InlineData($"from,to,cost\n{Pairs},,5\n", "", "line 8", "if it is a total")]
    [InlineData(Records, " --costs-column took.h", "\"took.min\"")]
    public void A_doubt_is_refused(string costs, string options, params string[] parts) =>
        tool.With("costs", costs).Run(Solve + options).AssertRefused(parts);

    [Theory]
    [InlineData($"from,Oak,Elm,Ash\n{Grid}", "from row to column: \"Oak\" to \"Elm\" costs 2. It gives 6 of the 6")]
    [InlineData("from,to,kg\nElm,Ash,7\n", "in \"kg\": \"Elm\" to \"Ash\" costs 7. It gives 1 of the 6 pairs")]
    [InlineData($"foo \\ bar,Oak,Elm,Ash\n{Grid}", "\"foo \\ bar\" does not tell the direction")]
    [InlineData("from,to,cost\nT1,T2,1\n", "it has \"T1\"")]
    [InlineData($"from,to,cost\n{Pairs}Total,,107\n", "leave out 1 row of totals or remarks, on line 8")]
    [InlineData("from,to,cost\ntous,Elm,1\n", "\"tous\" for any color")]
    [InlineData("Oak,Elm\n0,1\n2,0\n", "rows have no labels")]
    public void A_note_says_how_it_was_read(string costs, string note) =>
        Assert.Contains(
            note,
            tool.With("costs", costs).Run($"{Solve} --default-cost 1").Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_sheet_is_the_one_with_costs()
    {
        using var workbook = new XLWorkbook();
        void Add(string name, params object[][] rows)
        {
            workbook.AddWorksheet(name).Cell("A1").InsertData(rows);
            workbook.SaveAs(tool["costs.xlsx"]);
        }

        Add("Plan", ["lot", "wood"], [1, "Oak"], [2, "Elm"], [3, "Oak"]);
        Add("Saw", ["wood", "kg"], ["Oak", 1], ["Elm", 2], ["Ash", 4]);
        Assert.Equal("7", CostOf(tool.Run($"{Solve}.xlsx")));

        Add("Lathe", ["wood", "kg"], ["Oak", 1], ["Elm", 1], ["Ash", 1]);
        tool.Run($"{Solve}.xlsx").AssertRefused("2 \"Saw\", 3 \"Lathe\"", "--costs-sheet");
        Assert.Equal("3", CostOf(tool.Run($"{Solve}.xlsx --costs-sheet lathe")));
    }

    [Theory]
    [InlineData("color,time\nOak,0:01:30\n")]
    [InlineData("color,minutes\nOak,1.5\n")]
    [InlineData("color,time\n,[min]\nOak,1.5\n")]
    [InlineData("Means over 30 days\nfrom,Oak,Elm\nOak,90,1\nElm,1,1\n")]
    public void A_queue_takes_durations_in_seconds(string costs)
    {
        const string Line = "simulate - -k 2 --time at --duration took --change-seconds 1 --json --costs @costs";
        var run = tool.With("costs", costs).Run(Line, "color,at,took\nOak,0,1\n");
        Assert.Equal(90, run.Json.GetProperty("start")[0].GetDouble());
    }

    [Fact]
    public void Too_many_colors_for_pairs_name_the_limit() =>
        tool.With("day.txt", "color\n" + string.Join('\n', Enumerable.Range(0, 2049).Select(color => $"c{color}")))
            .With("costs", "from,to,cost\nc0,c1,1\n")
            .Run(Solve)
            .AssertRefused("at most 2,048 colors");

    [Fact]
    public void An_option_for_the_file_needs_the_file() =>
        tool.Run("solve @day.txt -k 1 --costs-sheet 1").AssertRefused("--costs too");

    private static string CostOf(ToolRun run) => run.Json.GetProperty("cost").GetRawText();
}
