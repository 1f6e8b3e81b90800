using System.Globalization;
using SortingBuffer.Cli;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;

if (args is ["solve" or "bound" or "compare" or "sweep", ..])
{
    WarmUp.Begin();
}

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
HugePages.Advise();
return App.Run(args, Terminal.OfProcess());
