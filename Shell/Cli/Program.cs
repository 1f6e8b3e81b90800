using System.Globalization;
using SortingBuffer.Cli;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Work;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
HugePages.Advise();
if (args is ["solve" or "bound" or "compare" or "sweep", ..])
{
    WarmUp.Begin();
}

return App.Run(args, Terminal.OfProcess());
